package main

type checkCommand struct {
	grammarFlags
}

func (c *checkCommand) Run(env *environment) error {
	_, err := c.load(env)
	return err
}
